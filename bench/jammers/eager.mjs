// Reads every node in every round, and jams those that are likelier to send than they were of late.
export default ({ nodes, window }) => {
  const usual = new Float64Array(nodes);
  return (view) => {
    const wished = [];
    for (let v = 0; v < nodes; v++) {
      const p = view.probability(v);
      usual[v] += (p - usual[v]) / window;
      if (p >= usual[v]) wished.push(v);
    }
    return wished;
  };
};

// A jammer to edit. It only wishes: a wish that would break the scenario's bound at a node is denied there.
import type { JammerFactory } from 'jadecheck';

// This is called once a run, with { nodes, neighbours, window, epsilon, random }. Keep all memory inside it, and take
// all chance from random().
const jammer: JammerFactory = ({ nodes, window, epsilon }) => {
  const until = new Array(nodes).fill(0);
  const burst = Math.ceil(((1 - epsilon) * window) / 10);

  // This is called before each round, and returns 'all' or the nodes to jam in it. Of the last round, the view has
  // seen(v), probability(v) and state(v). Here a node that has just received a message is jammed for a short burst.
  return (view) => {
    const wished = [];
    for (let v = 0; v < nodes; v++) {
      if (view.seen(v) === 'received') until[v] = view.round + burst;
      if (view.round < until[v]) wished.push(v);
    }
    return wished;
  };
};

export default jammer;

// Jams everyone in every other round.
export default () => (view) => (view.round % 2 === 0 ? 'all' : [0, 5]);

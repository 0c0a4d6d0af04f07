/** The entries under a heading of a help text, each as its term and its unwrapped description. */
function entries(help, heading) {
  const section = help.split('\n\n').find((part) => part.startsWith(`${heading}:\n`)) ?? '';
  return section
    .split(/\n {2}(?=\S)/)
    .slice(1)
    .map((entry) => entry.trim().split(/\s{2,}/))
    .map(([term, ...lines]) => [term, lines.join(' ')]);
}

function argumentFacts(help) {
  const words = (help.split('\n')[0].match(/<.+?>|\[.+?\]/g) ?? []).filter((word) => word !== '[options]');
  const fewest = words.filter((word) => word.startsWith('<')).length;
  const most = words.some((word) => word.includes('...')) ? Infinity : words.length;
  return [
    ...words.map((word, i) => `argument ${i + 1} is ${word.match(/[\w-]+/)[0]}`),
    ...[0, 1, 2, 3].filter((count) => fewest <= count && count <= most).map((count) => `takes ${count} arguments`),
  ];
}

function flagFacts([term, description]) {
  const choices = description.match(/choices: ("[^"]*"(?:, "[^"]*")*)/)?.[1].split(', ') ?? [];
  const byDefault = description.match(/default: (.*)\)$/)?.[1];
  return term
    .match(/(?<=^| )--?[\w-]+/g)
    .flatMap((flag) => [
      ...(/[<[]/.test(term) ? [`${flag} VALUE`] : []),
      ...(term.includes('<') ? [] : [flag]),
      ...choices.map((choice) => `${flag} may be ${choice}`),
      ...(byDefault ? [`${flag} defaults to ${byDefault}`] : []),
    ]);
}

/** What a help text promises, in such small facts that whatever only adds to a command keeps them all. */
export const promises = (help) => [
  ...entries(help, 'Commands').map(([term]) => `command ${term.match(/[\w-]+/)[0]}`),
  ...argumentFacts(help),
  ...entries(help, 'Options').flatMap(flagFacts),
];

// Draws the profile that ProfilePage embeds.

const profile = JSON.parse(byId('profile').textContent);
const KINDS = {PROGRAM: ['the program', '#8fc1e8'], LIBRARY: ['the library', '#d5d9de'], MACHINE: ['the machine', '#7fd1b9']};
const ROW = 20;

const everything = {name: 'all agents', place: '', kind: 'LIBRARY'};
const nodes = profile.nodes.map(([, predicate, samples]) => ({predicate: profile.predicates[predicate] ?? everything, samples, children: []}));
profile.nodes.forEach(([parent], i) => {
  nodes[i].parent = nodes[parent];
  nodes[parent]?.children.push(nodes[i]);
});
nodes.forEach(node => node.children.sort((a, b) => b.samples - a.samples));
const root = nodes[0];
let focus = root, chosen = null, order = 'self';

function percent(samples) { return (100 * samples / Math.max(1, root.samples)).toFixed(1) + '%'; }

function duration(seconds) {
  const [size, unit] = seconds >= 1 ? [1, ' s'] : [1e-3, ' ms'];
  return Number((seconds / size).toPrecision(3)).toLocaleString('en') + unit;
}

function timeOf(samples) { return samples === 0 ? '–' : duration(samples * profile.interval); }

function showSummary() {
  document.title = byId('title').textContent = profile.title;
  byId('kind').textContent = root.samples > 0 ? 'Andiamo profile. Times are those of all agents together.'
    : 'Andiamo profile. The run was too short for a sample.';
  showFigures([
    [duration(profile.duration), 'duration'],
    [duration(root.samples * profile.interval), 'of agents at work'],
    [count(root.samples), 'samples'],
    [count(profile.predicates.length), 'predicates'],
  ]);
  for (const [label, colour] of Object.values(KINDS)) {
    const entry = add(byId('legend'), 'span');
    add(entry, 'i').style.background = colour;
    entry.append(label);
  }
}

// Flame graph

function drawFlames() {
  const flames = byId('flames');
  flames.replaceChildren();
  const callers = [];
  for (let node = focus.parent; node; node = node.parent) callers.unshift(node);
  callers.forEach((node, depth) => drawFlame(node, depth, 0, 1));
  const narrowest = 1.5 / Math.max(1, flames.clientWidth);
  const pending = [[focus, callers.length, 0]];
  let rows = 0;
  while (pending.length > 0) {
    const [node, depth, left] = pending.pop();
    const width = node.samples / Math.max(1, focus.samples);
    if (width < narrowest) continue;
    drawFlame(node, depth, left, width);
    rows = Math.max(rows, depth + 1);
    let next = left;
    for (const child of node.children) {
      pending.push([child, depth + 1, next]);
      next += child.samples / focus.samples;
    }
  }
  flames.style.height = rows * ROW + 'px';
}

function drawFlame(node, depth, left, width) {
  const {name, place, kind} = node.predicate;
  const withoutModule = name.replace(/^\w+:/, '');
  const flame = add(byId('flames'), 'div', width > 0.02 ? withoutModule : '', 'flame');
  Object.assign(flame.style, {top: depth * ROW + 'px', left: 100 * left + '%', width: 100 * width + '%', background: KINDS[kind][1]});
  flame.classList.toggle('faded', chosen !== null && chosen !== node.predicate);
  flame.onclick = () => { focus = node; drawFlames(); };
  flame.onpointermove = event => {
    const own = node.samples - sum(node.children.map(child => child.samples));
    const tip = byId('tip');
    tip.hidden = false;
    tip.textContent = [name, place, `here: ${percent(node.samples)} in all, ${percent(own)} self`].filter(Boolean).join('\n');
    tip.style.left = Math.min(event.clientX + 14, innerWidth - tip.offsetWidth - 20) + 'px';
    tip.style.top = event.clientY + 14 + 'px';
  };
}

// Table

function showTable() {
  const table = byId('predicates');
  table.replaceChildren();
  const head = add(table, 'tr');
  ['Predicate', 'Defined at'].forEach(name => add(head, 'th', name));
  for (const [key, name] of [['self', 'Self'], ['total', 'Total']]) {
    add(add(head, 'th'), 'button', name + (order === key ? ' ▾' : '')).onclick = () => { order = key; showTable(); };
    add(head, 'th');
  }
  for (const predicate of [...profile.predicates].sort((a, b) => b[order] - a[order] || b.total - a.total)) {
    const row = add(table, 'tr', '', predicate === chosen ? 'chosen' : '');
    add(add(row, 'td'), 'code', predicate.name);
    add(row, 'td', predicate.place || (predicate.kind === 'PROGRAM' ? '' : KINDS[predicate.kind][0]));
    for (const samples of [predicate.self, predicate.total]) {
      const share = percent(samples);
      add(row, 'td', share, 'share').style.backgroundImage = `linear-gradient(to left, #cfe4f5 ${share}, transparent ${share})`;
      add(row, 'td', timeOf(samples), 'time');
    }
    row.onclick = () => { chosen = chosen === predicate ? null : predicate; showTable(); drawFlames(); };
  }
}

byId('flames').onpointerleave = () => { byId('tip').hidden = true; };
window.onresize = drawFlames;
showSummary();
showTable();
drawFlames();

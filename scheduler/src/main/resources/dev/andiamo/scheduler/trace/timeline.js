// Draws the summary that TimelinePage embeds.

const trace = JSON.parse(document.getElementById('trace').textContent);

const ACTIVITIES = {
  WORKING: ['working', '#2f81c4'],
  COLLECTING: ['collecting', '#009e73'],
  WAITING_FOR_LOCK: ['waiting for a lock', '#c4121a',
    'The table of locks shows what held them. Fewer and larger goals take them less often.'],
  IDLE: ['idle', '#e6e8eb'],
  SUSPEND_SHARED: ['suspended: shared variable', '#d55e00',
    'The goals touch the same unbound variable. If one produces what the other consumes, declare it with dep/1; otherwise use a comma.'],
  SUSPEND_DEPENDENT: ['suspended: waits for a producer', '#f0b840',
    'The producer of a dep/1 variable is slower than its consumer, and sets the pace.'],
  SUSPEND_LEFTMOST: ['suspended: side effect', '#cc79a7',
    'Output, assert and global variables wait until their goal is leftmost. Return results, and act on them after the join.'],
  SUSPEND_ROLL_BACK: ['suspended: roll-back', '#8a3ffc',
    'Goals were killed or redone, and their work had to be undone first. A left goal that often fails is better followed by a comma.'],
};
const MARKS = {
  HAND_OVER: ['hand-over', '↓', '#1f2328'],
  KILL: ['kill', '×', '#c4121a'],
  REDO: ['redo', '↺', '#8a3ffc'],
  CONFLICT: ['conflict', '!', '#a84300'],
};
const MARKER_COLOURS = {parcall: '#0b5c99', join: '#00704f', suspend: '#a84300', continuation: '#8a3f70'};

const activities = trace.activities.map((key, index) => {
  const [label, colour, advice] = ACTIVITIES[key];
  const time = sum(trace.lanes.map(lane => sum(lane[index])));
  return {key, index, label, colour, advice, time};
});
const activity = key => activities.find(a => a.key === key);
const agentTime = Math.max(1, sum(activities.map(a => a.time)));
const stacked = [...activities.filter(a => a.key !== 'IDLE' && a.time > 0), activity('IDLE')];
const siteTexts = new Map(trace.sites.map(site => [site.id, site.text]));

function percent(share) { return Math.round(100 * share) + '%'; }

function duration(time, digits = 3) {
  const rounded = n => Number(n.toPrecision(digits)).toLocaleString('en', {maximumFractionDigits: 9});
  if (trace.simulated) return count(time) + ' ticks';
  const [size, unit] = [[1e9, 's'], [1e6, 'ms'], [1e3, 'µs']].find(([size]) => time >= size) ?? [1, 'ns'];
  return time === 0 ? '0' : rounded(time / size) + ' ' + unit;
}

// Summary

function showSummary() {
  document.title = byId('title').textContent = trace.title;
  byId('kind').textContent = trace.simulated
    ? 'Andiamo timeline of a simulated run, in virtual time.' : 'Andiamo timeline of a run on threads.';
  const figures = [
    [duration(trace.duration), 'duration'],
    [(activity('WORKING').time / Math.max(1, trace.duration)).toFixed(2) + ' of ' + trace.lanes.length, 'agents working, on average'],
    [count(sum(trace.sites.map(site => site.forks))), 'forks'],
    [count(trace.counts.HAND_OVER), 'hand-overs'],
    [count(trace.counts.KILL), 'kills'],
    [count(trace.counts.REDO), 'redos'],
  ];
  showFigures(figures);
  findings().forEach(text => add(byId('findings'), 'li', text));
}

// Where the agents' time went when it did not go into useful work, the greatest loss first.
function findings() {
  if (trace.lanes.length === 1) return ['There is one agent, so nothing could run in parallel.'];
  if (trace.sites.every(site => site.forks === 0 && site.steals === 0)) return [trace.unshared.length > 0 ? 'Nothing was shared: see below for why.' : 'The run met no parallel conjunction.'];
  const losses = activities.filter(a => a.advice).map(a => [a.time, a.label + '. ' + chiefCause(a.key) + a.advice]);
  losses.push([activity('IDLE').time, 'idle. ' + whyIdle()]);
  losses.push([activity('COLLECTING').time, 'spent collecting garbage.']);
  losses.push([sum(trace.sites.map(site => site.wasted)), 'wasted on work that was killed or redone: see which conjunctions below.']);
  const found = losses.filter(([time]) => time >= 0.05 * agentTime).sort((a, b) => b[0] - a[0])
    .map(([time, text]) => percent(time / agentTime) + ' of the agents’ time was ' + text);
  return found.length > 0 ? found : ['The agents were at useful work nearly all the time.'];
}

function chiefCause(kind) {
  const wait = trace.waits.find(each => each.kind === kind);
  return wait ? `The longest waits were for ${wait.cause}. ` : '';
}

function whyIdle() {
  const steals = sum(trace.sites.map(site => site.steals));
  const troubled = sum(trace.sites.map(site => site.conflicts + site.suspensions));
  const joins = sum(trace.sites.map(site => site.joins));
  const grain = sum(trace.sites.map(site => site.joinedTime)) / Math.max(1, joins);
  if (steals === 0) return 'No goal was handed over: each was over, or its CGE’s tests had failed, before an idle agent could take it.';
  if (troubled >= steals / 2) return 'Most goals that were handed over had to wait or met a conflict: the table shows where.';
  if (joins > 0 && grain < trace.smallGrain) return `Goals that were handed over took only ${duration(grain)} on average, too little to pay for the hand-over. Put & around larger goals.`;
  return 'Where few lanes work, the program is sequential, or its goals had proved too small to hand over.';
}

// Lanes

const canvas = byId('lanes');
const LEFT = 64, AXIS = 24;
const laneHeight = Math.max(8, Math.min(44, Math.floor(440 / trace.lanes.length)));
const whole = {from: 0, to: Math.max(1, trace.duration)};
let view = whole, drag = null;

const plotWidth = () => Math.max(1, canvas.clientWidth - LEFT - 1);
const xOf = time => LEFT + (time - view.from) / (view.to - view.from) * plotWidth();
const timeAt = x => view.from + Math.max(0, Math.min(1, (x - LEFT) / plotWidth())) * (view.to - view.from);

// The share of each stacked activity in one pixel's width of a lane.
function sharesAt(lane, x) {
  const first = Math.floor(timeAt(x) / trace.bucketWidth);
  const end = Math.max(first + 1, Math.floor(timeAt(x + 1) / trace.bucketWidth));
  const times = stacked.map(a => sum(lane[a.index].slice(first, end)));
  const total = sum(times) || 1;
  return times.map(time => time / total);
}

function drawLanes() {
  const height = laneHeight * trace.lanes.length;
  const scale = Math.ceil(devicePixelRatio);
  canvas.style.height = height + AXIS + 'px';
  canvas.width = canvas.clientWidth * scale;
  canvas.height = (height + AXIS) * scale;
  const pen = canvas.getContext('2d');
  pen.scale(scale, scale);
  pen.font = '12px system-ui, sans-serif';
  pen.textBaseline = 'middle';
  trace.lanes.forEach((lane, agent) => drawLane(pen, lane, agent));
  drawMarks(pen);
  drawAxis(pen, height);
  const snapshot = trace.snapshots[byId('moment').value];
  if (snapshot && snapshot.time >= view.from) {
    pen.fillStyle = '#c4121a';
    pen.fillRect(Math.round(xOf(snapshot.time)), 0, 1, height + 4);
  }
  if (drag) {
    pen.fillStyle = '#0003';
    pen.fillRect(drag.from, 0, drag.to - drag.from, height);
  }
}

function drawLane(pen, lane, agent) {
  const thickness = laneHeight - Math.ceil(laneHeight / 8);
  pen.fillStyle = '#59636e';
  if (laneHeight >= 14 || agent % 4 === 0) pen.fillText('agent ' + agent, 0, agent * laneHeight + Math.max(6, thickness / 2));
  for (let x = LEFT; x < LEFT + plotWidth(); x++) {
    let y = agent * laneHeight + thickness;
    sharesAt(lane, x).forEach((share, i) => {
      if (share === 0) return;
      pen.fillStyle = stacked[i].colour;
      y -= share * thickness;
      pen.fillRect(x, y, 1, share * thickness);
    });
  }
}

function visibleMarks() {
  return trace.marks.filter(mark => mark.time >= view.from && mark.time <= view.to);
}

// Arrows show who gave a goal to whom while there is room for them; ticks stand in until then.
function drawMarks(pen) {
  const marks = visibleMarks();
  const roomy = marks.length <= 150;
  const middle = agent => (agent + 0.44) * laneHeight;
  pen.save();
  pen.textAlign = 'center';
  pen.font = 'bold 15px system-ui, sans-serif';
  for (const mark of marks) {
    const [, sign, colour] = MARKS[mark.kind];
    const x = Math.round(xOf(mark.time)), y = middle(mark.agent);
    pen.fillStyle = colour;
    if (!roomy) {
      pen.fillRect(x, mark.agent * laneHeight + (mark.kind === 'HAND_OVER' ? 0 : 0.6 * laneHeight), 1, laneHeight / 4);
    } else if (mark.kind === 'HAND_OVER') {
      const back = mark.value < mark.agent ? -6 : 6;
      pen.fillRect(x, y, 1, middle(mark.value) - y);
      pen.fill(new Path2D(`M${x + 0.5} ${y} l-3 ${back} h6 z`));
    } else {
      pen.strokeStyle = '#fff';
      pen.lineWidth = 3;
      pen.strokeText(sign, x, y);
      pen.fillText(sign, x, y);
    }
  }
  pen.restore();
}

function drawAxis(pen, y) {
  const rough = (view.to - view.from) / Math.max(2, plotWidth() / 120);
  const power = 10 ** Math.max(0, Math.floor(Math.log10(rough)));
  const step = power * [1, 2, 5, 10].find(factor => factor * power >= rough);
  pen.fillStyle = '#59636e';
  for (let time = Math.ceil(view.from / step) * step; xOf(time) < LEFT + plotWidth() - 80; time += step) {
    pen.fillRect(Math.round(xOf(time)), y, 1, 16);
    pen.fillText(duration(time, 9), xOf(time) + 4, y + 12);
  }
}

function showLegend() {
  for (const a of stacked) {
    const entry = add(byId('legend'), 'span');
    add(entry, 'i').style.background = a.colour;
    entry.append(a.label + ' ' + percent(a.time / agentTime));
  }
  for (const [kind, [label, sign, colour]] of Object.entries(MARKS)) {
    if (trace.counts[kind] === 0) continue;
    const shown = trace.marks.filter(mark => mark.kind === kind).length;
    const entry = add(byId('legend'), 'span');
    add(entry, 'b', sign).style.color = colour;
    entry.append(label + (shown < trace.counts[kind] ? ` (${count(shown)} of ${count(trace.counts[kind])} drawn)` : ''));
  }
}

function showTip(event) {
  const agent = Math.floor(event.offsetY / laneHeight), x = event.offsetX, tip = byId('tip');
  tip.hidden = x < LEFT || !trace.lanes[agent];
  if (tip.hidden) return;
  const lines = [`agent ${agent} at ${duration(timeAt(x), 5)}`];
  sharesAt(trace.lanes[agent], x).forEach((share, i) => share >= 0.005 && lines.push(stacked[i].label + ' ' + percent(share)));
  for (const mark of visibleMarks().filter(m => m.agent === agent && Math.abs(xOf(m.time) - x) <= 3).slice(0, 3)) {
    const from = mark.kind === 'HAND_OVER' ? ' from agent ' + mark.value : '';
    lines.push(MARKS[mark.kind][0] + from + (siteTexts.has(mark.site) ? ': ' + siteTexts.get(mark.site) : ''));
  }
  tip.textContent = lines.join('\n');
  tip.style.left = Math.min(event.clientX + 14, innerWidth - tip.offsetWidth - 20) + 'px';
  tip.style.top = event.clientY + 14 + 'px';
}

canvas.onpointerdown = event => {
  canvas.setPointerCapture(event.pointerId);
  drag = {from: event.offsetX, to: event.offsetX};
};
canvas.onpointermove = event => {
  showTip(event);
  if (drag) {
    drag.to = event.offsetX;
    drawLanes();
  }
};
canvas.onpointerup = () => {
  if (!drag) return;
  const from = timeAt(Math.min(drag.from, drag.to)), to = timeAt(Math.max(drag.from, drag.to));
  if (Math.abs(drag.to - drag.from) < 5) chooseMoment(from);
  else if (to - from >= 1) view = {from, to};
  drag = null;
  drawLanes();
};
canvas.onpointerleave = () => { byId('tip').hidden = true; };
canvas.ondblclick = () => { view = whole; drawLanes(); };
window.onresize = drawLanes;

// Conjunctions

function showSites() {
  const columns = [
    ['Forks', site => count(site.forks)],
    ['Steals', site => count(site.steals)],
    ['Grain', site => site.joins > 0 ? duration(site.joinedTime / site.joins) : '–'],
    ['Suspensions', site => count(site.suspensions)],
    ['Conflicts', site => count(site.conflicts)],
    ['Kills', site => count(site.kills)],
    ['Redos', site => count(site.redos)],
    ['Wasted', site => site.wasted > 0 ? duration(site.wasted) : '–'],
  ];
  const head = add(byId('sites'), 'tr');
  ['Place', ...columns.map(([name]) => name)].forEach(name => add(head, 'th', name));
  for (const site of [...trace.sites].sort((a, b) => b.steals - a.steals || b.forks - a.forks)) {
    const row = add(byId('sites'), 'tr');
    add(add(row, 'td'), 'code', site.text);
    columns.forEach(([, cell]) => add(row, 'td', cell(site)));
  }
}

function showUnshared() {
  byId('unsharing').hidden = trace.unshared.length === 0;
  const head = add(byId('unshared'), 'tr');
  ['Place', 'Idle for', 'Because'].forEach(name => add(head, 'th', name));
  for (const each of trace.unshared) {
    const row = add(byId('unshared'), 'tr');
    add(add(row, 'td'), 'code', each.place);
    add(row, 'td', duration(each.time));
    add(row, 'td', each.reason).style.textAlign = 'left';
  }
}

// Waits

function showWaits() {
  byId('waiting').hidden = trace.waits.length === 0;
  const head = add(byId('waits'), 'tr');
  ['Cause', 'Waits', 'Waited'].forEach(name => add(head, 'th', name));
  for (const wait of trace.waits) {
    const row = add(byId('waits'), 'tr');
    add(add(row, 'td'), 'code', wait.cause);
    add(row, 'td', count(wait.count));
    add(row, 'td', duration(wait.time));
  }
}

// Locks

function showLocks() {
  const columns = [
    ['Holds', use => count(use.count)],
    ['Held', use => duration(use.held)],
    ['Of the run', use => percent(use.held / Math.max(1, trace.duration))],
    ['Mean', use => duration(use.held / use.count)],
    ['Longest', use => duration(use.longest)],
    ['Waited', use => duration(use.waited)],
  ];
  const head = add(byId('locks'), 'tr');
  ['Held for', ...columns.map(([name]) => name)].forEach(name => add(head, 'th', name));
  for (const use of [...trace.locks].sort((a, b) => b.held - a.held)) {
    const row = add(byId('locks'), 'tr');
    add(row, 'td', use.holder.toLowerCase().replaceAll('_', ' '));
    columns.forEach(([, cell]) => add(row, 'td', cell(use)));
  }
}

// Stack sets

function chooseMoment(time) {
  const distances = trace.snapshots.map(snapshot => Math.abs(snapshot.time - time));
  byId('moment').value = distances.indexOf(Math.min(...distances));
  showStackSets();
}

function showStackSets() {
  const snapshot = trace.snapshots[byId('moment').value];
  byId('stack-sets').replaceChildren();
  byId('moment').hidden = !snapshot;
  byId('moment-label').textContent = snapshot
    ? 'at ' + duration(snapshot.time) + ', the red line above' : 'The run was too short for a picture of its stack sets.';
  const stackSets = snapshot?.stackSets ?? [];
  const tasks = [...new Set(stackSets.flatMap(stackSet => stackSet.sections.map(section => section.task)))];
  for (const stackSet of stackSets) {
    const column = add(byId('stack-sets'), 'div', '', 'stack-set');
    [...stackSet.sections].reverse().forEach(section => showSection(column, section, tasks));
    add(column, 'div', 'stack set ' + stackSet.id).style.fontWeight = 'bold';
    add(column, 'div', count(sum(stackSet.sections.map(section => section.cells))) + ' cells');
  }
}

function showSection(column, section, tasks) {
  if (section.folded) {
    add(column, 'div', section.folded + ' more sections', 'section').style.height = '28px';
    return;
  }
  const box = add(column, 'div', `${count(section.cells)} ${section.state}`, 'section');
  box.classList.add(section.state);
  box.title = `task ${section.task}: ${count(section.cells)} cells, ${section.state}`;
  box.style.height = 15 + Math.max(0, 6 * Math.log10(section.cells / 100)) + 'px';
  if (section.state !== 'garbage') box.style.background = `hsl(${tasks.indexOf(section.task) * 137.5 % 360} 60% 87%)`;
  add(column, 'div', section.marker, 'marker').style.background = MARKER_COLOURS[section.marker] ?? '#59636e';
}

byId('moment').max = Math.max(0, trace.snapshots.length - 1);
byId('moment').oninput = () => { showStackSets(); drawLanes(); };
showSummary();
showLegend();
showSites();
showUnshared();
showWaits();
showLocks();
chooseMoment(trace.duration / 2);
drawLanes();

'use strict';
// What the pages share. Text from the program goes in through textContent only, so none of it is
// ever read as markup.

const byId = id => document.getElementById(id);

function sum(numbers) { return numbers.reduce((a, b) => a + b, 0); }
function count(n) { return Math.round(n).toLocaleString('en'); }

function add(parent, tag, text = '', className = '') {
  const element = parent.appendChild(document.createElement(tag));
  element.textContent = text;
  element.className = className;
  return element;
}

function showFigures(figures) {
  for (const [value, label] of figures) {
    const figure = add(byId('figures'), 'div');
    add(figure, 'b', value);
    figure.append(label);
  }
}

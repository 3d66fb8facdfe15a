const fs = require("node:fs");
const reorder = require("reorder.js");

const similar = (rows, given) => (given ? rows.map((row) => row.map((d) => 1 / (1 + d))) : rows);
const network = (rows, given) => {
  if (rows.length !== rows[0].length) throw new Error("this method takes only square matrices");
  // An undirected graph is read from the upper triangle alone.
  const cells = similar(rows, given);
  return reorder.mat2graph(cells.map((row, i) => row.map((x, j) => (x + cells[j][i]) / 2)), false);
};
const methods = {
  optimal_leaf_order: (rows, given) =>
    (given ? reorder.optimal_leaf_order().distance_matrix(rows) : reorder.optimal_leaf_order())(rows),
  pca_order: (rows, given) => reorder.pca_order(reorder.transpose(similar(rows, given))),
  barycenter_order: (rows, given) => reorder.barycenter_order(network(rows, given))[0],
  spectral_order: (rows, given) => reorder.spectral_order(network(rows, given)),
};

function read(length) {
  const bytes = Buffer.alloc(length);
  for (let done = 0; done < length; ) {
    const count = fs.readSync(0, bytes, done, length - done);
    if (count === 0) process.exit();
    done += count;
  }
  return bytes;
}

function readLine() {
  let line = "";
  while (!line.endsWith("\n")) line += read(1);
  return line.trim();
}

const say = (line) => fs.writeSync(1, `${line.replaceAll("\n", " ")}\n`);
const settings = Object.fromEntries(process.argv.slice(2).map((word) => word.split("=")));
const name = settings.method;
const mostRows = JSON.parse(settings.most_rows) ?? Infinity;
if (!Object.hasOwn(methods, name)) {
  say(`cannot-start unknown method '${name}' (choices: ${Object.keys(methods).join(", ")})`);
  process.exit();
}
say("ready");
for (;;) {
  const [height, width, seed, , input] = readLine().split(" ");
  const cells = new Float64Array(read(8 * height * width).buffer, 0, height * width);
  const rows = Array.from({ length: height }, (_, i) => [...cells.subarray(i * width, (i + 1) * width)]);
  let state = Number(seed);
  Math.random = () => (state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32;
  try {
    const method = methods[rows.length > mostRows ? "pca_order" : name];
    say(`order ${method(rows, input === "dissimilarity").join(" ")}`);
  } catch (error) {
    say(`error ${error.message ?? error}`);
  }
}

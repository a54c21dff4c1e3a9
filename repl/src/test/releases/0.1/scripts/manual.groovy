if (true) {
def t = tree {
    node 1, y: 4
    node 2, y: 2
    node 3, y: 0, loss: huber(delta: 3)
    edge 1, 2, order: isotonic
    edge 1, 3, lambda: 3, mu: inf
}
t.set 1, 3, lambda: 1
def fit = solve(t)
println "${fit[2]} ${fit.dual(1, 2)} ${fit.objective}"    // 2.5 -0.5 3.25
}
if (true) {
def t = read("$scriptDir/../examples/sensor.csv", x: 'day', y: 'level')
def best = path(t, order: totalVariation).best
def fit = solve(t, order: totalVariation(lambda: 'cv'))
assert fit.blocks == best.blocks
assert fit.model.predict('2025-01-01') == fit[1]
}

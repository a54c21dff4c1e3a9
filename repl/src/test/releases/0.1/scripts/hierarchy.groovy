// Smooths return rates over a tree of products: an item keeps a rate of its own only if its sales can prove one.
// The higher an edge is in the tree, the less a difference across it costs. The data is made up.
defineOrder('by-depth', lambda: 1) {
    lambda { from, to -> lambda * to.depth }
    mu     { from, to -> lambda * to.depth }
}

def t = read("$scriptDir/returns.csv", id: 'product', y: 'returned', trials: 'sold')
def fit = solve(t, loss: binomial, order: byDepth(lambda: args ? args[0] : 25))

t.ids.each { id ->
    def raw = t[id].y.isNaN() ? '' : sprintf('%.3f', t[id].y)
    printf '%-10s %5s -> %.3f  block %d%n', id, raw, fit[id], fit.block(id)
}

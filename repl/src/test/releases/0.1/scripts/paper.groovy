// The example in the paper of Chen, Li and Su, and the steps by which ASRA solves it.
def t = tree {
    node 1, y: 4
    node 2, y: 2
    node 3, y: 2
    node 4, y: 8
    node 5, y: 0, loss: quartic(a: 1, b: 0.25)
    edge 1, 2, order: isotonic
    edge 1, 3, order: antitonic
    edge 3, 4, lambda: 0, mu: 4
    edge 3, 5, lambda: 3, mu: 3
}
def fit = solve(t, trace: true)

def show = { numbers -> numbers.collect { it.round(6) } }
fit.trace.each { stage ->
    println "add ${stage.added}: t = ${show(stage.t)}, x = ${show(stage.fit)}, z = ${show(stage.dual)}"
}
println "objective ${fit.objective.round(6)}, ${fit.blocks} blocks"

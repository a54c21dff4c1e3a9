// Uses each word of the scripts' vocabulary. Its argument is a folder to write in.
def examples = "$scriptDir/../examples"
println([inf, PI, E, abs(-2), max(1, 2.5), min(1, 2), sign(-3), signum(2), copySign(1, -2), floor(1.5), ceil(1.5), rint(2.5)])
println([sqrt(2), cbrt(8), hypot(3, 4), pow(2, 3), exp(1), expm1(1), log(2), log2(8), log10(100), log1p(1), 1/3, 2**3, 7.intdiv(2)])
println([sin(1), cos(1), tan(1), asin(0.5), acos(0.5), atan(1), atan2(1, 2), sinh(1), cosh(1), tanh(1), asinh(1), acosh(2), atanh(0.5)])

defineLoss('ratio') {
    description 'the gamma deviance'
    domain 0.001, inf
    observations 0.001, inf
    value      { x, y -> x / y - log(x / y) }
    derivative { x, y -> 1 / y - 1 / x }
}
defineLoss('looped') {
    value      { x, y -> [2, 4].sum { (x - y)**it / it } }
    derivative { x, y -> [1, 3].sum { (x - y)**it } }
}
defineOrder('by-node', lambda: 1) {
    lambda { from, to -> lambda * (from.weight + to.depth) / (1 + abs(to.y - from.y)) }
    mu     { from, to -> to.id == 'c' ? 0 : lambda * (to.x - from.x) }
}

def c = chain([3, 1, 4, 1.5, 5, 9, 2], x: [1, 2, 4, 5, 7, 8, 9], id: 'a'..'g', weight: [1, 2, 1, 1, 3, 1, 1], lower: 0.5, upper: 8)
[ratio, looped, 'huber(delta=2)', expectile(tau: 0.8), poisson].each { println solve(c, loss: it).values }
[byNode(lambda: 0.5), antitonic, unimodal, monotone, nearlyIsotonic(lambda: 1), generalized(lambda: 1, mu: 2)].each {
    def fit = solve(c, order: it, threads: 1)
    println "$fit.values $fit.objective $fit.blocks $fit.certified $fit.choice ${fit.block('c')} ${fit.dual('a', 'b')}"
}
println solve(c, lower: 2, upper: 4, solver: 'pava').with { [values, solver] }
println solve(chain([4, 2, 3], lambda: [0, 0.5, inf], mu: 0, loss: [quadratic, quartic, quadratic]), trace: true).trace
println c['b'].with { [y, x, weight, lower, upper, loss, group] }

def t = tree {
    loss quartic(a: 2)
    order totalVariation(lambda: 1)
    bounds lower: 0, upper: 7
    node 'root', y: 4
    node 'left', y: 9, parent: 'root'
    node 'right', y: 1, weight: 2
    node 'gone', y: 0, parent: 'right'
    edge 'root', 'right', lambda: 2, mu: 0
    set 'left', y: 8
    remove 'gone'
}
println "$t.ids $t.edges ${solve(t).values}"
t.save("${args[0]}/tree-from-script.json")
println solve(open("${args[0]}/tree-from-script.json")).values

def seeds = solve(read("$examples/germination.csv", group: 'variety', x: 'hours', y: 'sprouted', trials: 'seeds'), loss: binomial)
seeds.export("${args[0]}/seeds.csv")
seeds.model.save("${args[0]}/model-from-script.json")
def model = readModel("${args[0]}/model-from-script.json")
println model.predict([4, 20, 999], group: 'early', between: 'step', outside: 'nan')
println model.predictFile("$examples/germination.csv", between: 'centered')

def lambdas = path(read("$examples/sensor.csv", x: 'day', y: 'level'), order: totalVariation)
println lambdas.points.size()
println lambdas.best.with { [lambda, blocks, loss, crossValidatedLoss] }

// Gives its own meanings to names that a later release might take.
defineLoss('gamma') {
    value      { x, y -> (x - y)**2 }
    derivative { x, y -> 2 * (x - y) }
}
defineOrder('valley', lambda: 1) {
    lambda { from, to -> lambda }
}
defineOrder('segments') {
    mu inf
}
def erf(x) { x + 1 }
def include(x) { x + 2 }
def lgamma = { x -> x + 3 }
graph = 4
calibrate = { x -> x + 5 }
defineLoss('shifted') {
    value      { x, y -> (x - erf(y))**2 / 2 }
    derivative { x, y -> x - erf(y) }
}
println([erf(1), include(1), lgamma(1), graph, calibrate(1)])
def t = chain([5, 1, 3, 0])
println([solve(t, loss: gamma, order: valley(lambda: 2)), solve(t, order: segments), solve(t, loss: shifted)]*.values)

defineLoss('cosh') {
    value      { x, y -> cosh(x - y) }
    derivative { x, y -> sinh(x - y) }
    inverse    { t, y -> y + asinh(t) }
}

defineLoss('tube', width: 1) {
    assert width > 0 : 'width must be above 0'
    value      { x, y -> max(0, abs(x - y) - width) }
    derivative { x, y -> abs(x - y) < width ? 0 : signum(x - y) }
    kinks      { y -> [y - width, y + width] }
}

defineOrder('gaps', price: 1) {
    lambda { from, to -> price / (to.x - from.x) }
    mu 0
}
assert solve(chain([4, 0], x: [0, 2]), order: gaps(price: 2)).values == [3, 1]

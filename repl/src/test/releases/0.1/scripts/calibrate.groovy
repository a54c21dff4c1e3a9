// Turns a classifier's scores into probabilities: asra run scripts/calibrate.groovy [SCORES.csv [MODEL.json]]
// The table needs the columns score and outcome (0 or 1). The one that is used by default is made up.
def t = read(args[0] ?: "$scriptDir/../examples/scores.csv", x: 'score', y: 'outcome')
def fit = solve(t, loss: binomial)

def brier = { probability -> t.ids.collect { id -> (probability(id) - t[id].y)**2 }.average() }
printf 'Brier score on these rows: %.4f raw, %.4f calibrated%n', brier { t[it].x }, brier { fit[it] }

[0.1, 0.3, 0.5, 0.7, 0.9].each { score ->
    printf 'score %.1f -> probability %.3f%n', score, fit.model.predict(score, between: 'centered')
}
if (args[1]) fit.model.save(args[1])

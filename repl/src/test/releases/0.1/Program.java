import java.io.PrintStream;
import java.nio.file.Path;
import java.util.*;
import java.util.function.*;
import org.asra.*;
import org.asra.engine.*;
import org.asra.groovy.*;
import org.asra.spi.*;

/** Uses the Java API of 0.1, and implements each of its interfaces. */
public class Program {
    static final double INF = Double.POSITIVE_INFINITY;
    static final double[] X = {1, 2, 2, 4, 5, 7, 8, 9};
    static final double[] Y = {3, 1, 4, 1.5, 5.5, 9, 2, 6};

    static PrintStream out;
    static Engine engine;

    public static void run(PrintStream to, Path jar) {
        out = to;
        engine = Engine.create().with(new HuberPlugin(), "here").with(new Ramp(), "here").withPlugins(jar);
        chains();
        forests();
        options();
        models();
        plugins();
        failures();
    }

    static void chains() {
        for (String loss : List.of("quadratic", "quartic", "huber(ridge=0.1)", "poisson", "linex(a=0.5)", "my-huber(delta=9)")) {
            show(engine.solve(Problem.chain(X, Y, engine.loss(loss)).build()));
        }
        Problem plain = Problem.chain(Y, engine.loss("quadratic")).weights(X).lower(1.5).upper(7).build();
        for (String order : List.of("antitonic", "unimodal", "monotone", "umbrella(peak=3)", "ramp(lambda=0.5)", "ramp(blocks=3)")) {
            show(engine.solve(plain.toBuilder().order(engine.order(order)).build()));
        }
        Order borrowed = (problem, solver) -> solver.apply(problem.toBuilder().order(Order.uniform(1, 2)).build()).prices();
        show(engine.solve(plain.toBuilder().order(borrowed).y(X).build()));
        LambdaPath path = engine.path(plain, "total-variation");
        LambdaPath.Point best = path.best();
        print(path.points().size(), best.lambda(), best.blocks(), best.loss(), best.crossValidatedLoss());
    }

    static void forests() {
        Loss quadratic = engine.loss("quadratic");
        Loss quartic = engine.loss("quartic");
        Problem paper = Problem.forest(new int[] {-1, 0, 0, 2, 2}, new double[] {4, 2, 2, 8, 0}, quadratic)
                .losses(node -> node == 4 ? quartic : quadratic)
                .lambda(new double[] {INF, 0, 0, 3})
                .mu(new double[] {0, INF, 4, 3})
                .ids(List.of("a", "b", "c", "d", "e"))
                .build();
        show(engine.solve(paper, SolveOptions.defaults().solver("asra").trace(stage -> {
            print(stage.node(), stage.fit().toArray(), stage.dual().toArray());
            stage.steps().forEach(step -> print(step.t(), step.changes()));
        })));
        print(paper.size(), paper.id(4), paper.y().max(), paper.x().isPresent(), paper.weights().isConstant(), paper.isObserved(1));
        print(paper.lower().min(), paper.upper().get(0), paper.losses().size(), paper.lossIndex(4), paper.loss(4).name());
        print(paper.lambda().toArray(), paper.mu().hasMissing());

        Prices prices = new Prices(Values.of(1, 2, INF), Values.constant(3, 0.5), "mine");
        Problem directed = Problem.forest(new int[] {0, 2, 2}, new int[] {1, 1, 3}, new double[] {5, 1, 4, 2, 7}, quadratic)
                .lower(new double[] {0, 0, 0, 3, 0})
                .upper(new double[] {9, 9, 9, 9, 6})
                .order(Order.of(prices))
                .build();
        show(engine.solve(directed));
        Forest forest = directed.forest();
        print(forest.nodeCount(), forest.edgeCount(), forest.isChain(), forest.isInRankOrder(), forest.edgesFollowRanks());
        for (int rank = 0; rank < forest.nodeCount(); rank++) {
            print(forest.nodeAt(rank), forest.parentRank(rank), forest.edgeAt(rank));
        }

        GrowingTree grown = new GrowingTree(4, 1, quadratic);
        print(grown.addLeaf(0, 2, 1, quadratic, INF, 0), grown.addLeaf(1, 0, 2, quartic, 1, 1));
        print(grown.size(), grown.fit(1), grown.fit(), grown.problem().size());
    }

    static void options() {
        Problem problem = Problem.chain(Y, engine.loss("quadratic")).build();
        Solution first = engine.solve(problem);
        SolveOptions options = SolveOptions.defaults().threads(1).certified(false).progress(done -> {}).startingFrom(new Copy(first));
        print(options.solver(), options.threads(), options.certified(), options.progress().isPresent(), options.trace().isPresent());
        for (String solver : List.of(SolveOptions.AUTO, "pava", "message-passing", "level-sets", "asra")) {
            show(engine.solve(problem, options.solver(solver)));
        }
        Certificate wrong = engine.certify(problem, X).certificate();
        print(wrong.holds(), wrong.failure().isPresent(), engine.certify(problem, first.fit()).certificate().holds());
    }

    static void models() {
        Model model = Model.of(new Copy(engine.solve(Problem.chain(X, Y, engine.loss("quadratic")).build())));
        print(model.blocks(), model.range());
        for (Model.Between between : Model.Between.values()) {
            print(model.predict(4.5, between, Model.Outside.ERROR), model.predict(0, between, Model.Outside.CLIP));
        }
        print(Model.of(List.of(new Model.Block(0, 2, 1, 5))).predict(3, Model.Between.LINEAR, Model.Outside.NAN));
    }

    static void plugins() {
        LossChecker.check(new HuberPlugin());
        LossChecker.check(new Huber(2));
        LossChecker.check(Problem.chain(Y, new Huber(2)).build());
        for (PluginEntry entry : engine.plugins()) {
            if (entry.origin().equals("here")) {
                Plugin<?> plugin = entry.plugin();
                print(plugin.name(), plugin.description(), plugin.parameters().get(0).defaultValue(), plugin instanceof LossPlugin);
            }
        }
        print(Arguments.of(List.of(Parameter.required("a")), Map.of("a", "2")).text("a"));
        print(engine.replacing(new HuberPlugin(), "again").loss("my-huber").name());
        PiecewiseLinear pieces = new Huber(2).piecewiseLinearDerivative().orElseThrow();
        print(pieces.pieces(), pieces.start(1), pieces.slope(1), pieces.intercept(2), pieces.pieceAt(5), pieces.weighted(2, 1, 0));
        String script = "defineLoss('cosh') { value { x, y -> cosh(x - y) }; derivative { x, y -> sinh(x - y) } }";
        show(engine.solve(Problem.chain(Y, GroovyLosses.loss(script)).build()));
        print(GroovyLosses.plugins(script).get(0).name());
    }

    static void failures() {
        Loss quadratic = engine.loss("quadratic");
        try {
            Problem.forest(new int[] {0, 0, 1, 2}, new int[] {1, 2, 3, 3}, new double[4], quadratic).build();
        } catch (InvalidInputException e) {
            print("no forest", e.edge().isPresent());
        }
        try {
            engine.solve(Problem.chain(new double[] {1, -1}, engine.loss("poisson")).build());
        } catch (InvalidInputException e) {
            print("invalid", e.nodes());
        }
        try {
            engine.solve(Problem.chain(new double[2], quadratic).lower(new double[] {5, 0}).upper(new double[] {9, 1}).build());
        } catch (NoSolutionException | NotCertifiedException e) {
            print(e.getClass().getSimpleName());
        }
    }

    static void show(Solution solution) {
        print(solution.fit(), solution.objective(), solution.blockCount(), solution.block(3), solution.dual(0));
        print(solution.certificate().holds(), solution.prices().choice());
    }

    static void print(Object... values) {
        out.println(Arrays.deepToString(values));
    }

    record Huber(double delta) implements Loss {
        public double value(double x, double y) {
            double r = Math.abs(x - y);
            return r <= delta ? r * r / 2 : delta * (r - delta / 2);
        }

        public double derivative(double x, double y) {
            return Math.max(-delta, Math.min(delta, x - y));
        }

        public Interval domain() {
            return Interval.ALL;
        }

        public Interval observations() {
            return new Interval(-100, 100);
        }

        public Optional<PiecewiseLinear> piecewiseLinearDerivative() {
            return Optional.of(PiecewiseLinear.line(0, -delta).from(-delta, 1, 0).from(delta, 0, delta));
        }
    }

    static class HuberPlugin implements LossPlugin {
        public String name() {
            return "my-huber";
        }

        public List<Parameter> parameters() {
            return List.of(Parameter.optional("delta", 1));
        }

        public Loss create(Arguments arguments) {
            return new Huber(arguments.number("delta", delta -> delta > 0, "above 0"));
        }
    }

    static class Ramp implements OrderPlugin {
        public String name() {
            return "ramp";
        }

        public String description() {
            return "dearer along the chain";
        }

        public List<Parameter> parameters() {
            return List.of(Parameter.required("lambda"));
        }

        public Order create(Arguments arguments) {
            double lambda = arguments.number("lambda");
            return (problem, solver) -> {
                Forest forest = problem.forest();
                Values prices = Values.generate(forest.edgeCount(), edge -> lambda * (forest.from(edge) + forest.to(edge)));
                return new Prices(prices, prices);
            };
        }
    }

    record Verdict(boolean holds, double residual, Optional<String> failure) implements Certificate {}

    record Copy(Solution of) implements Solution {
        public Problem problem() { return of.problem(); }
        public Prices prices() { return of.prices(); }
        public String solver() { return of.solver(); }
        public double fit(int node) { return of.fit(node); }
        public double[] fit() { return of.fit(); }
        public double dual(int edge) { return of.dual(edge); }
        public int block(int node) { return of.block(node); }
        public int blockCount() { return of.blockCount(); }
        public double objective() { return of.objective(); }
        public Certificate certificate() { return new Verdict(true, 0, Optional.empty()); }
    }
}

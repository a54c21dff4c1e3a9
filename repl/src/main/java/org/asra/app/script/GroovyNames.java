package org.asra.app.script;

import groovy.lang.MetaMethod;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.asra.groovy.internal.script.ScriptRunner;
import org.codehaus.groovy.runtime.InvokerHelper;

/** The names that may be typed next in Groovy. They are found by types alone, so that Tab runs none of the user's code. */
public final class GroovyNames {
    private static final Pattern GETTER = Pattern.compile("(?:get|is)([A-Z])(.*)");
    private static final List<String> KEYWORDS = List.of(("assert break catch class continue def else false finally for"
                    + " import instanceof new null print printf println return switch throw true try while fit")
            .split(" "));

    private final Context context;

    GroovyNames(Context context) {
        this.context = context;
    }

    /** Returns the functions and constants that need no prefix. */
    public static List<String> functions() {
        return ScriptRunner.functions();
    }

    /** Returns the variables, the functions and Groovy's keywords. */
    public Stream<String> bare() {
        Map<?, ?> variables = context.getVariables();
        return Stream.concat(
                variables.keySet().stream().map(Object::toString),
                Stream.concat(KEYWORDS.stream(), functions().stream()));
    }

    /**
     * Returns the members of an expression. A method's name ends in an opening bracket.
     *
     * @param steps its names without their arguments, and {@code getAt} for an index: {@code solve, model}
     */
    public Stream<String> members(List<String> steps) {
        Optional<Object> value = value(steps.get(0));
        if (steps.size() == 1 && value.orElse(null) instanceof Map<?, ?> map) {
            return Stream.concat(map.keySet().stream().map(String::valueOf), of(map.getClass()));
        }
        Optional<Class<?>> type =
                value.<Class<?>>map(Object::getClass).or(() -> result(Vocabulary.class, steps.get(0)));
        for (String step : steps.subList(1, steps.size())) {
            type = type.flatMap(owner -> result(owner, step));
        }
        return type.stream().flatMap(GroovyNames::of);
    }

    /** Returns the columns of the tree in a variable. */
    public List<String> columns(String variable) {
        return value(variable).orElse(null) instanceof ScriptTree tree ? tree.getColumns() : List.of();
    }

    private Optional<Object> value(String name) {
        return context.hasVariable(name) ? Optional.ofNullable(context.getVariable(name)) : context.automatic(name);
    }

    private static Optional<Class<?>> result(Class<?> owner, String name) {
        return Arrays.stream(owner.getMethods())
                .filter(method ->
                        method.getName().equals(name) || written(method).equals(name))
                .<Class<?>>map(Method::getReturnType)
                .findFirst();
    }

    /** Groovy adds some fifty methods to every object, which would bury the few of a fit or a tree. */
    private static Stream<String> of(Class<?> type) {
        Stream<String> own = Arrays.stream(type.getMethods())
                .filter(method -> method.getDeclaringClass() != Object.class
                        && !Modifier.isStatic(method.getModifiers())
                        && !method.getName().matches("bench|getAt|toString|equals|hashCode|.*\\$.*"))
                .map(GroovyNames::written);
        Stream<String> added = InvokerHelper.getMetaClass(type).getMetaMethods().stream()
                .filter(method -> method.getDeclaringClass().getTheClass() != Object.class)
                .map(MetaMethod::getName)
                .map(name -> name + "(");
        return Stream.concat(own, added);
    }

    private static String written(Method method) {
        String name = method.getName();
        if (method.getParameterCount() > 0) {
            return name + "(";
        }
        if (GETTER.matcher(name).matches()) {
            String property = name.substring(name.startsWith("is") ? 2 : 3);
            return Character.toLowerCase(property.charAt(0)) + property.substring(1);
        }
        return method.getDeclaringClass().isRecord() ? name : name + "()";
    }
}

package org.asra.groovy.internal;

import java.util.HashSet;
import java.util.Set;
import org.codehaus.groovy.ast.ModuleNode;
import org.codehaus.groovy.ast.expr.BinaryExpression;
import org.codehaus.groovy.ast.expr.ClosureExpression;
import org.codehaus.groovy.ast.expr.DeclarationExpression;
import org.codehaus.groovy.ast.expr.Expression;
import org.codehaus.groovy.ast.expr.MethodPointerExpression;
import org.codehaus.groovy.ast.stmt.ExpressionStatement;
import org.codehaus.groovy.ast.stmt.Statement;

/** Finds the names that a script gives a meaning to, and that Groovy would let an import of {@link Functions} hide. */
final class OwnNames {
    private OwnNames() {}

    /** Returns the names of a script's classes, and of those that it imports. */
    static Set<String> types(ModuleNode module) {
        Set<String> names = new HashSet<>();
        module.getClasses().forEach(type -> names.add(type.getName().replaceFirst(".*[.$]", "")));
        module.getImports().forEach(imported -> names.add(imported.getAlias()));
        return names;
    }

    /** Returns the constants and functions that a script's top level replaces with variables that it never declares. */
    static Set<String> variables(ModuleNode module) {
        Set<String> names = new HashSet<>();
        Set<String> declared = new HashSet<>();
        for (Statement statement : module.getStatementBlock().getStatements()) {
            if (BrokenSums.isAssignment(statement)) {
                BinaryExpression assignment = (BinaryExpression) ((ExpressionStatement) statement).getExpression();
                String name = assignment.getLeftExpression().getText();
                Expression value = assignment.getRightExpression();
                // After max = max(a, b), the function is still wanted.
                boolean isFunction = value instanceof ClosureExpression || value instanceof MethodPointerExpression;
                if (assignment instanceof DeclarationExpression) {
                    declared.add(name);
                } else if (!declared.contains(name) && (isFunction || Functions.CONSTANTS.contains(name))) {
                    names.add(name);
                }
            }
        }
        return names;
    }
}

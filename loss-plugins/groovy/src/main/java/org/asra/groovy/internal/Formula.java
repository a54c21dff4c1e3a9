package org.asra.groovy.internal;

/** One closure of a loss, as a function of doubles. The row matters only where a parameter names a column. */
interface Formula {
    double at(double x, double y, int row);
}

/** {@link org.asra.spark.AsraRegression}, a Spark ML estimator. Spark moves and sorts the rows, and the engine fits them. */
@NullMarked
package org.asra.spark;

import org.jspecify.annotations.NullMarked;

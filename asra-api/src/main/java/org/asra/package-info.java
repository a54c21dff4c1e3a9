/** The model: a {@link org.asra.Problem}, its {@link org.asra.Loss} and {@link org.asra.Order}, and its {@link org.asra.Solution}. */
@NullMarked
package org.asra;

import org.jspecify.annotations.NullMarked;

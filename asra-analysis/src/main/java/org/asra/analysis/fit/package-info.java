/** From a dataset to fits, paths, models and predictions. */
@NullMarked
package org.asra.analysis.fit;

import org.jspecify.annotations.NullMarked;

/** Neurons in the SWC format. */
@NullMarked
package org.asra.tables.swc;

import org.jspecify.annotations.NullMarked;

/** The check of optimality. It reads the problem as the user gave it, and shares no code with the solvers. */
@NullMarked
package org.asra.engine.internal.certificate;

import org.jspecify.annotations.NullMarked;

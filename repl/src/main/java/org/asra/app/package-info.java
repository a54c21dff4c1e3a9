/** The application's entry point. */
@NullMarked
package org.asra.app;

import org.jspecify.annotations.NullMarked;

/** How scripts are rewritten and closures compiled. Public only because generated code calls it; not an API. */
@NullMarked
package org.asra.groovy.internal;

import org.jspecify.annotations.NullMarked;

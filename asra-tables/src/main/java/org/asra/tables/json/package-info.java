/** JSON. */
@NullMarked
package org.asra.tables.json;

import org.jspecify.annotations.NullMarked;

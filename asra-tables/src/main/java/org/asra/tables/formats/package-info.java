/** The list of table formats, and the choice among them. */
@NullMarked
package org.asra.tables.formats;

import org.jspecify.annotations.NullMarked;

/** What the readers of rows share: finding the header, and telling data from titles and footnotes. */
@NullMarked
package org.asra.tables.rows;

import org.jspecify.annotations.NullMarked;

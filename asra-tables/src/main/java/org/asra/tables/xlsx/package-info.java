/** Excel workbooks. */
@NullMarked
package org.asra.tables.xlsx;

import org.jspecify.annotations.NullMarked;

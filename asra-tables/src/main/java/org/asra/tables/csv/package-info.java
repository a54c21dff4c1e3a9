/** CSV and its kin, read and written. */
@NullMarked
package org.asra.tables.csv;

import org.jspecify.annotations.NullMarked;

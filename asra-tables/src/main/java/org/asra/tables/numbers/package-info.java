/** Numbers and dates as people write them: one cell, or a whole column. */
@NullMarked
package org.asra.tables.numbers;

import org.jspecify.annotations.NullMarked;

/** Parquet files. */
@NullMarked
package org.asra.tables.parquet;

import org.jspecify.annotations.NullMarked;

package org.asra.tables.numbers;

/** How to read a date that is three numbers, such as 01/02/03. */
public enum DateOrder {
    /** Day, month, year. */
    DMY,
    /** Month, day, year. */
    MDY,
    /** Year, month, day. */
    YMD,
    /** The column holds numbers, however much they look like dates. */
    NONE
}

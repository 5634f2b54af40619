package org.otolith.core.io.stock;

import java.util.List;

/** The rows of a delimited text file or of a worksheet, without the blank ones. */
record Sheet(Origin origin, List<Row> rows, NumberStyle style) {}

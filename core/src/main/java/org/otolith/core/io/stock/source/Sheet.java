package org.otolith.core.io.stock.source;

import java.util.List;

/** The rows of a delimited text file or of a worksheet, without the blank ones. */
public record Sheet(Origin origin, List<Row> rows, NumberStyle style) {}

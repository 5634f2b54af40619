/** What a stock's files hold before their meaning is settled: rows, raw tables and where they were found. */
@NullMarked
package org.otolith.core.io.stock.source;

import org.jspecify.annotations.NullMarked;

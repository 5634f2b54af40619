/** The report: one HTML file that holds its data, scripts and styles, and so works offline. */
@NullMarked
package org.otolith.report;

import org.jspecify.annotations.NullMarked;

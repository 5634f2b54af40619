/** Summaries of a study's errors, and the tables that present them. */
@NullMarked
package org.otolith.core.summary;

import org.jspecify.annotations.NullMarked;

/** The assessment of a real stock: fits, limits, diagnostics and advice. */
@NullMarked
package org.otolith.core.assessment;

import org.jspecify.annotations.NullMarked;

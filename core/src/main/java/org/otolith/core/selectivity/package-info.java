/** How fishing mortality is spread over ages in an operating model. Equation numbers are those of Radomski et al. 2005. */
@NullMarked
package org.otolith.core.selectivity;

import org.jspecify.annotations.NullMarked;

/** What an advice sheet holds: the status of the stock, and catch options from a stochastic forecast. */
@NullMarked
package org.otolith.core.advice.sheet;

import org.jspecify.annotations.NullMarked;

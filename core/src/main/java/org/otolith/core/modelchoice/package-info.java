/** Criteria for choosing among fits, and the rules that pick an estimator by them. */
@NullMarked
package org.otolith.core.modelchoice;

import org.jspecify.annotations.NullMarked;

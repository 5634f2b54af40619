/** Cross-tests: a fitted stock turned into a study of which estimator can be trusted with it. */
@NullMarked
package org.otolith.core.crosstest;

import org.jspecify.annotations.NullMarked;

/** Where the search for a built model's parameters starts, and the ways in which it is made. */
@NullMarked
package org.otolith.core.estimator.catchatage.inference;

import org.jspecify.annotations.NullMarked;

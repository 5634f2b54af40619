/** Parts for fishing mortality and its selectivity, and for estimated natural mortality. */
@NullMarked
package org.otolith.core.estimator.catchatage.mortality;

import org.jspecify.annotations.NullMarked;

/** Studies: factors crossed into scenarios, in each of which estimators are fitted to simulated replicates. */
@NullMarked
package org.otolith.core.study;

import org.jspecify.annotations.NullMarked;

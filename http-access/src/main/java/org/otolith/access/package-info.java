/** What stands before every service's routes: who may call them, how much they take, and how they refuse. */
@NullMarked
package org.otolith.access;

import org.jspecify.annotations.NullMarked;

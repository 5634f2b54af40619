/** Reading and writing users' files. */
@NullMarked
package org.otolith.core.io;

import org.jspecify.annotations.NullMarked;

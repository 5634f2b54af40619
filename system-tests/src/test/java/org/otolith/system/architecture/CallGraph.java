package org.otolith.system.architecture;

import com.tngtech.archunit.core.domain.AccessTarget;
import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.domain.JavaModifier;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The code that can run from some starting points, within the imported classes. It errs towards too much: once a class
 * can be constructed, every method of it that something could call through a supertype counts as reached.
 */
final class CallGraph {

    private final JavaClasses within;
    private final Predicate<JavaAccess<?>> follow;
    private final Map<JavaCodeUnit, JavaCodeUnit> reachedFrom = new LinkedHashMap<>();
    private final Deque<JavaCodeUnit> waiting = new ArrayDeque<>();

    private CallGraph(JavaClasses within, Predicate<JavaAccess<?>> follow) {
        this.within = within;
        this.follow = follow;
    }

    static CallGraph from(Stream<JavaCodeUnit> starts, JavaClasses within) {
        return new CallGraph(within, access -> true).explore(starts, true);
    }

    /** What the static initialisers of the reached classes call outright. A lambda that they only store does not run. */
    CallGraph initialisation() {
        Stream<JavaCodeUnit> initialisers =
                reachedFrom.keySet().stream().filter(unit -> unit.getName().equals("<clinit>"));
        return new CallGraph(within, access -> !access.isDeclaredInLambda() && !isReference(access))
                .explore(initialisers, false);
    }

    private static boolean isReference(JavaAccess<?> access) {
        return access.getTarget() instanceof AccessTarget.CodeUnitReferenceTarget;
    }

    private CallGraph explore(Stream<JavaCodeUnit> starts, boolean withOverrides) {
        starts.forEach(start -> reach(start, start));
        while (!waiting.isEmpty()) {
            JavaCodeUnit unit = waiting.remove();
            initialise(unit.getOwner(), unit);
            if (withOverrides && unit.isConstructor()) {
                unit.getOwner().getAllMethods().stream()
                        .filter(CallGraph::overrides)
                        .forEach(method -> reach(method, unit));
            }
            for (JavaAccess<?> access : accesses(unit).toList()) {
                initialise(access.getTargetOwner(), unit);
                if (access.getTarget() instanceof AccessTarget.CodeUnitAccessTarget target) {
                    target.resolveMember().ifPresent(called -> reach(called, unit));
                }
            }
        }
        return this;
    }

    /** By name alone, which also covers a method that overrides through a bridge. */
    private static boolean overrides(JavaCodeUnit method) {
        return !method.getModifiers().contains(JavaModifier.STATIC)
                && Stream.concat(
                                method.getOwner().getAllRawSuperclasses().stream(),
                                method.getOwner().getAllRawInterfaces().stream())
                        .flatMap(parent -> parent.getMethods().stream())
                        .anyMatch(inherited -> inherited.getName().equals(method.getName()));
    }

    private void initialise(JavaClass type, JavaCodeUnit by) {
        type.getClassHierarchy().forEach(each -> each.getStaticInitializer().ifPresent(unit -> reach(unit, by)));
    }

    private void reach(JavaCodeUnit unit, JavaCodeUnit from) {
        if (within.contain(unit.getOwner().getName()) && reachedFrom.putIfAbsent(unit, from) == null) {
            waiting.add(unit);
        }
    }

    private Stream<JavaAccess<?>> accesses(JavaCodeUnit unit) {
        return unit.getAccessesFromSelf().stream().filter(follow);
    }

    /** The reached code that uses a member whose full name matches, each with a chain of calls that leads to it. */
    Map<String, String> callersOf(Pattern member) {
        Map<String, String> found = new TreeMap<>();
        for (JavaCodeUnit unit : reachedFrom.keySet()) {
            accesses(unit)
                    .map(access -> access.getTarget().getFullName())
                    .filter(target -> member.matcher(target).lookingAt())
                    .forEach(target ->
                            found.put(unit.getOwner().getSimpleName() + "." + unit.getName(), target + chainTo(unit)));
        }
        return found;
    }

    private String chainTo(JavaCodeUnit unit) {
        JavaCodeUnit caller = reachedFrom.get(unit);
        return " < " + unit.getOwner().getSimpleName() + "." + unit.getName() + (caller == unit ? "" : chainTo(caller));
    }
}

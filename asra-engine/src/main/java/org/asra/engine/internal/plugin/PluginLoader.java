package org.asra.engine.internal.plugin;

import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.asra.Loss;
import org.asra.spi.Plugin;

/** Loads one plugin's jars. It shares the API and the JDK, and hides the rest, so a plugin may bring any library. */
final class PluginLoader extends URLClassLoader {
    private static final Set<String> SHARED = Set.of(Loss.class.getPackageName(), Plugin.class.getPackageName());

    static {
        registerAsParallelCapable();
    }

    /** Where its jars were, as named and with links followed. The files may be gone by the time they are released. */
    private final List<Path> places;

    PluginLoader(URL[] jars, List<Path> places) {
        super(jars, ClassLoader.getPlatformClassLoader());
        this.places = places;
    }

    boolean cameFrom(Path jarOrFolder) {
        return places.stream().anyMatch(place -> place.startsWith(jarOrFolder));
    }

    /** Says in plain words why a plugin's code could not be linked. */
    static String explain(LinkageError error) {
        if (error instanceof UnsupportedClassVersionError) {
            return "it is built for a newer Java than this one, "
                    + Runtime.version().feature() + "; compile it with --release 17";
        }
        if (error instanceof ExceptionInInitializerError) {
            return "it failed to start: " + error.getCause();
        }
        String missing = String.valueOf(error.getMessage()).replace('/', '.');
        if (error instanceof NoClassDefFoundError) {
            return isShared(missing)
                    ? newerApi(missing)
                    : "it needs the class " + missing + ", which it does not hold; a plugin sees only asra-api and the"
                            + " JDK, and must bring its own libraries";
        }
        boolean lacksMember = error instanceof NoSuchMethodError || error instanceof NoSuchFieldError;
        return lacksMember && missing.contains(Loss.class.getPackageName() + ".")
                ? newerApi(missing)
                : "it is broken: " + error;
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        return isShared(name)
                ? Class.forName(name, false, Plugin.class.getClassLoader())
                : super.loadClass(name, resolve);
    }

    private static boolean isShared(String className) {
        return SHARED.contains(className.substring(0, Math.max(0, className.lastIndexOf('.'))));
    }

    private static String newerApi(String missing) {
        return "it is built for a newer API, as this one has no " + missing + "; upgrade ASRA";
    }
}

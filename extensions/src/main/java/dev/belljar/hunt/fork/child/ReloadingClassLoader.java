package dev.belljar.hunt.fork.child;

import dev.belljar.internal.fork.AssertionStatus;
import dev.belljar.internal.platform.DefaultLocales;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Enumeration;
import java.util.List;
import java.util.Properties;
import java.util.TimeZone;

/** Defines the project's classes again, so that their static fields start afresh. Libraries stay shared. */
final class ReloadingClassLoader extends URLClassLoader {

    private ReloadingClassLoader(URL[] projectPaths, ClassLoader parent) {
        super(projectPaths, parent);
        setDefaultAssertionStatus(AssertionStatus.isEnabledIn(parent));
    }

    /** Runs under a new context class loader, and then undoes changes to the system properties and the JVM's defaults. */
    static void runReloaded(Runnable run, List<String> projectPaths) throws IOException {
        List<URL> urls = new ArrayList<>();
        for (String path : projectPaths) {
            urls.add(Path.of(path).toUri().toURL());
        }
        Thread thread = Thread.currentThread();
        ClassLoader parent = thread.getContextClassLoader();
        Properties properties = (Properties) System.getProperties().clone();
        DefaultLocales locales = DefaultLocales.current();
        TimeZone zone = TimeZone.getDefault();
        try (URLClassLoader loader = new ReloadingClassLoader(urls.toArray(URL[]::new), parent)) {
            thread.setContextClassLoader(loader);
            run.run();
            LibraryCaches.clear();
        } finally {
            thread.setContextClassLoader(parent);
            System.setProperties(properties);
            locales.restore();
            TimeZone.setDefault(zone);
        }
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        synchronized (getClassLoadingLock(name)) {
            Class<?> loaded = findLoadedClass(name);
            if (loaded != null) {
                return loaded;
            }
            boolean own = !name.startsWith("java.") && findResource(name.replace('.', '/') + ".class") != null;
            return own ? findClass(name) : super.loadClass(name, resolve);
        }
    }

    /** The parent has the same paths, and would list each service twice. But it hides the resources of a named module. */
    @Override
    public Enumeration<URL> getResources(String name) throws IOException {
        Enumeration<URL> ofParent = getParent().getResources(name);
        return ofParent.hasMoreElements() ? ofParent : findResources(name);
    }
}

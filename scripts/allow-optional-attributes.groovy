// For japicmp, which takes every new attribute of an annotation for an abstract method. One with a default breaks no use of it.
jApiClasses*.methods.flatten()
        .findAll { !it.oldMethod.present && it.newMethod.get().methodInfo.getAttribute('AnnotationDefault') }
        .each { it.compatibilityChanges.clear() }
return jApiClasses

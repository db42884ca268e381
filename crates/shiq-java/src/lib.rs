//! The native part of `shiq.jar`: the methods of the Java class `shiq.owlapi.Native`.
//!
//! Java holds a session's number, never a pointer, and every entry catches a panic. `jni_mangle`
//! exports each function under the name that only the JVM's lookup for that class uses.

mod question;
mod session;
mod threads;
mod wire;

use jni::errors::{Result, ThrowRuntimeExAndDefault};
use jni::objects::{JByteArray, JClass, JIntArray};
use jni::sys::jlong;
use jni::{Env, EnvUnowned, jni_mangle};

use self::session::Session;

/// Runs the body of a native method. A panic becomes a Java exception.
fn guarded<'a, T: Default>(
    mut env: EnvUnowned<'a>,
    body: impl FnOnce(&mut Env<'a>) -> Result<T>,
) -> T {
    env.with_env(body).resolve::<ThrowRuntimeExAndDefault>()
}

fn int_array<'a>(env: &mut Env<'a>, numbers: &[i32]) -> Result<JIntArray<'a>> {
    let array = JIntArray::new(env, numbers.len())?;
    array.set_region(env, 0, numbers).map(|()| array)
}

/// The major, minor and patch numbers.
#[jni_mangle("shiq.owlapi.Native")]
pub fn version<'a>(env: EnvUnowned<'a>, _: JClass<'a>) -> JIntArray<'a> {
    let parts = [
        env!("CARGO_PKG_VERSION_MAJOR"),
        env!("CARGO_PKG_VERSION_MINOR"),
        env!("CARGO_PKG_VERSION_PATCH"),
    ];
    guarded(env, |env| int_array(env, &parts.map(|part| part.parse().unwrap_or_default())))
}

/// Starts a session, which has no ontology yet.
#[jni_mangle("shiq.owlapi.Native")]
pub fn open<'a>(env: EnvUnowned<'a>, _: JClass<'a>) -> jlong {
    guarded(env, |_| Ok(Session::open()))
}

/// Ends a session. Its memory is freed once its call has ended.
#[jni_mangle("shiq.owlapi.Native")]
pub fn close<'a>(env: EnvUnowned<'a>, _: JClass<'a>, session: jlong) {
    guarded(env, |_| {
        Session::close(session);
        Ok(())
    })
}

/// Forgets the last call's cancellation and progress.
#[jni_mangle("shiq.owlapi.Native")]
pub fn reset<'a>(env: EnvUnowned<'a>, _: JClass<'a>, session: jlong) {
    guarded(env, |_| {
        Session::find(session).reset();
        Ok(())
    })
}

/// Answers a request.
#[jni_mangle("shiq.owlapi.Native")]
pub fn call<'a>(
    env: EnvUnowned<'a>,
    _: JClass<'a>,
    session: jlong,
    request: JByteArray<'a>,
) -> JByteArray<'a> {
    guarded(env, |env| {
        let reply = Session::find(session).call(&env.convert_byte_array(&request)?);
        env.byte_array_from_slice(&wire::encode(&reply))
    })
}

/// Makes the call that is under way, or about to start, end soon.
#[jni_mangle("shiq.owlapi.Native")]
pub fn cancel<'a>(env: EnvUnowned<'a>, _: JClass<'a>, session: jlong) {
    guarded(env, |_| {
        Session::find(session).monitor().cancel();
        Ok(())
    })
}

/// The steps of the current phase that are done, and their total or 0.
#[jni_mangle("shiq.owlapi.Native")]
pub fn progress<'a>(env: EnvUnowned<'a>, _: JClass<'a>, session: jlong) -> JIntArray<'a> {
    guarded(env, |env| {
        let progress = Session::find(session).monitor().progress();
        let steps = [progress.done.min(progress.total), progress.total];
        int_array(env, &steps.map(|steps| steps.try_into().unwrap_or(i32::MAX)))
    })
}

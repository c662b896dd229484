/** @file
 * C++11 on top of the C API: handles that free themselves, errors as exceptions and lambdas as
 * callbacks. It wraps the conventions and not each function, so the C headers remain the reference.
 *
 * @code
 * const tvseg::mesh mesh(tvseg_mesh_read, "part.stl", nullptr);
 * const tvseg::solver solver(tvseg_solver_create, mesh);
 * tvseg::call(tvseg_solver_learn_labelset, solver, 0);
 * tvseg::run(solver, [&] { std::cerr << tvseg_solver_progress(solver) << '\n'; });
 * const tvseg::result result(tvseg_solver_get_result, solver);
 * const uint32_t *labels = tvseg_result_labels(result);
 * @endcode
 */
#ifndef TVSEG_TVSEG_HPP
#define TVSEG_TVSEG_HPP

#include <exception>
#include <memory>
#include <stdexcept>
#include <tvseg/tvseg.h>
#include <type_traits>

/** The C++ layer. */
namespace tvseg
{

/** A failed call. `what()` names the cause. */
class error : public std::runtime_error
{
  public:
    /** Takes the status and the message of a C error. */
    explicit error(const tvseg_error &cause)
        : std::runtime_error(cause.message), status_(cause.status)
    {
    }

    /** What the call returned. */
    tvseg_status status() const noexcept
    {
        return status_;
    }

  private:
    tvseg_status status_;
};

#if defined(__GNUC__)
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wsign-conversion" // a literal count arrives here as an int
#endif

/** Calls a C function that returns a status, with all its arguments but the error.
 * Write `nullptr` for NULL.
 * @throws error if it fails
 */
template <class... Parameters, class... Arguments>
void call(tvseg_status (*function)(Parameters...), Arguments &&...arguments)
{
    tvseg_error cause;
    if (function(arguments..., &cause) != TVSEG_OK)
        throw error(cause);
}

#if defined(__GNUC__)
#pragma GCC diagnostic pop
#endif

/** Owns a C handle, and converts to it for any C function. It can be moved, but not copied. */
template <class Object, void (*Free)(Object *)> class handle
{
  public:
    /** Owns nothing. */
    handle() = default;

    /** Takes over a handle that was yours to free. */
    explicit handle(Object *owned) noexcept : object_(owned)
    {
    }

    /** Calls a C function that makes a handle, with all its arguments but the last two.
     * @throws error if it fails
     */
    template <class... Parameters, class... Arguments>
    explicit handle(tvseg_status (*create)(Parameters...), Arguments &&...arguments)
    {
        Object *created = nullptr;
        tvseg::call(create, arguments..., &created);
        object_.reset(created);
    }

    /** The C handle, borrowed, or null. */
    Object *get() const noexcept
    {
        return object_.get();
    }

    /** The same as get(). */
    operator Object *() const &noexcept
    {
        return get();
    }

    /** A temporary would leave the pointer dangling. */
    operator Object *() const && = delete;

    /** Gives up the C handle, which is then yours to free. */
    Object *release() noexcept
    {
        return object_.release();
    }

  private:
    struct deleter {
        void operator()(Object *object) const noexcept
        {
            Free(object);
        }
    };
    std::unique_ptr<Object, deleter> object_;
};

/** Owns a #tvseg_mesh_options. */
using mesh_options = handle<tvseg_mesh_options, tvseg_mesh_options_free>;
/** Owns a #tvseg_mesh. */
using mesh = handle<tvseg_mesh, tvseg_mesh_free>;
/** Owns a #tvseg_labelset. */
using labelset = handle<tvseg_labelset, tvseg_labelset_free>;
/** Owns a #tvseg_solver. */
using solver = handle<tvseg_solver, tvseg_solver_free>;
/** Owns a #tvseg_result. */
using result = handle<tvseg_result, tvseg_result_free>;
/** Owns a #tvseg_regions. */
using regions = handle<tvseg_regions, tvseg_regions_free>;
/** Owns a #tvseg_outlines. @since 1.1 */
using outlines = handle<tvseg_outlines, tvseg_outlines_free>;
/** Owns a #tvseg_denoiser. @since 1.1 */
using denoiser = handle<tvseg_denoiser, tvseg_denoiser_free>;

/// @cond
namespace detail
{

// Keeps an exception from unwinding through the library's C frames.
template <class Callback> struct guarded_callback {
    Callback &callback;
    std::exception_ptr thrown;

    bool goes_on(std::true_type /* returns void */)
    {
        callback();
        return true;
    }

    bool goes_on(std::false_type /* returns void */)
    {
        return callback();
    }

    template <class Object> static bool invoke(Object *, void *context) noexcept
    {
        guarded_callback &self = *static_cast<guarded_callback *>(context);
        try {
            return self.goes_on(std::is_void<decltype(self.callback())>());
        } catch (...) {
            self.thrown = std::current_exception();
            return false;
        }
    }
};

template <class Object, class Callback>
void run_guarded(tvseg_status (*run)(Object *, bool (*)(Object *, void *), void *, tvseg_error *),
                 Object *running, Callback &callback)
{
    guarded_callback<Callback> guard{callback, nullptr};
    bool (*const invoke)(Object *, void *) = &guarded_callback<Callback>::invoke;
    tvseg::call(run, running, invoke, &guard);
    if (guard.thrown)
        std::rethrow_exception(guard.thrown);
}

} // namespace detail
/// @endcond

/** Runs a solver, as tvseg_solver_run() does, and returns the outcome.
 * @throws error if the run fails
 */
inline tvseg_outcome run(tvseg_solver *running)
{
    tvseg::call(tvseg_solver_run, running, nullptr, nullptr);
    return tvseg_solver_outcome(running);
}

/** The same, with a callback after each iteration, under the rules of #tvseg_callback.
 * It takes no arguments, and returns nothing or else whether to go on. What it throws stops the
 * run and is thrown from here; the solver can resume.
 */
template <class Callback> tvseg_outcome run(tvseg_solver *running, Callback &&callback)
{
    detail::run_guarded(tvseg_solver_run, running, callback);
    return tvseg_solver_outcome(running);
}

/** Runs a denoiser, as tvseg_denoiser_run() does, and returns the outcome.
 * @throws error if the run fails
 * @since 1.1
 */
inline tvseg_outcome run(tvseg_denoiser *running)
{
    tvseg::call(tvseg_denoiser_run, running, nullptr, nullptr);
    return tvseg_denoiser_outcome(running);
}

/** The same, with a callback after each step, as for a solver. @since 1.1 */
template <class Callback> tvseg_outcome run(tvseg_denoiser *running, Callback &&callback)
{
    detail::run_guarded(tvseg_denoiser_run, running, callback);
    return tvseg_denoiser_outcome(running);
}

} // namespace tvseg

#endif

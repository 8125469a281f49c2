//! Lets a template leave out the `Option` parameters that end a function's list.

use std::marker::PhantomData;

use super::ladder::{Way, ladder, ways};

ladder! {
    /// For a function and `[(); N]`, where `N` arguments are given. What it gives has a `function` that takes those.
    pub Padding<Given> = Omits<Given, 1>, Omits<Given, 2>, Omits<Given, 3>, Complete; ()
}

/// The function has `COUNT` more parameters, all of them `Option`s.
pub struct Omits<Given, const COUNT: usize>(PhantomData<Given>);

/// Such a function.
pub struct Padded<F, Given, const COUNT: usize>(F, PhantomData<Given>);

/// Any other function.
pub struct Whole<F>(F);

ways! {
    /// It has not.
    Complete: [F: Clone] F => Whole<F>, |function| Whole(function.clone());
}

impl<F> Whole<F> {
    /// The function itself.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn function(self) -> F {
        self.0
    }
}

macro_rules! paddings {
    ($($given:literal: $all:tt;)*) => {$(
        paddings!($given $all 1 [X]);
        paddings!($given $all 2 [X Y]);
        paddings!($given $all 3 [X Y Z]);
    )*};
    ($given:literal [$($argument:ident)*] $count:literal [$($omitted:ident)*]) => {
        impl<F, R, $($argument,)* $($omitted),*> Way<F, (R, $($argument,)* $($omitted),*)> for Omits<[(); $given], $count>
        where
            F: Clone + FnOnce($($argument,)* $(Option<$omitted>),*) -> R,
        {
            type Output = Padded<F, [(); $given], $count>;

            #[inline]
            fn go(function: &F) -> Self::Output {
                Padded(function.clone(), PhantomData)
            }
        }

        impl<F> Padded<F, [(); $given], $count> {
            /// The function, with `None` for what is left out.
            #[inline]
            #[allow(non_snake_case, reason = "each argument is named after its type")]
            pub fn function<R, $($argument,)* $($omitted),*>(self) -> impl FnOnce($($argument),*) -> R
            where
                F: FnOnce($($argument,)* $(Option<$omitted>),*) -> R,
            {
                |$($argument),*| (self.0)($($argument,)* $(None::<$omitted>),*)
            }
        }
    };
}

paddings! {
    0: [];
    1: [A];
    2: [A B];
    3: [A B C];
    4: [A B C D];
    5: [A B C D E];
    6: [A B C D E G];
}

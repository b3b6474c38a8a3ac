//! Carries requests and answers in and out of WebAssembly. The other side is `src/machine.ts`.

mod requests;

#[link(wasm_import_module = "page")]
unsafe extern "C" {
    /// Fills the buffer with the request, whose length was given to [`serve`].
    fn read_request(buffer: *mut u8);
    fn write_answer(text: *const u8, length: usize);
    fn write_panic(text: *const u8, length: usize);
}

#[unsafe(no_mangle)]
pub extern "C" fn serve(length: usize) {
    std::panic::set_hook(Box::new(|panic| {
        let text = panic.to_string();
        // SAFETY: the page only reads these bytes, during the call.
        unsafe { write_panic(text.as_ptr(), text.len()) }
    }));
    let mut request = vec![0; length];
    // SAFETY: the page writes `length` bytes.
    unsafe { read_request(request.as_mut_ptr()) }
    let answer = requests::answer(&request).to_string();
    // SAFETY: the page only reads these bytes, during the call.
    unsafe { write_answer(answer.as_ptr(), answer.len()) }
}

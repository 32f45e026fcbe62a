import express from 'express';
import { formbean } from 'formbean';
import { listen } from './listen.js';
import { locales, SignupController } from './signup.js';

listen(express().use(formbean({ controllers: [new SignupController()], locales })));
